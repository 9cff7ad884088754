"""Prints the config's JSON schema, for editors and the workflow catalog: `make schema`."""

import yaml

from moeadep.audit.config import AuditConfig

if __name__ == "__main__":
    print("# Generated from moeadep/audit/config.py by `make schema`.")
    print(
        yaml.safe_dump(AuditConfig.model_json_schema(), default_flow_style=None, width=100), end=""
    )
