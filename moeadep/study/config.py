"""The keys of a study, with their types and defaults. config/README.md explains each."""

from dataclasses import fields
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    Tag,
    create_model,
    model_validator,
)

from moeadep.core.checks import one_of
from moeadep.flowshop.kinds import VARIANTS
from moeadep.io.options import ColumnRole, DecimalMark, ShopOptions

_TAILLARD = (
    "https://raw.githubusercontent.com/chneau/go-taillard/"
    "b1458b2b832f5dacee854659c8c603a3aec956a5/pfsp/instances"
)


def _as_number(value: Any) -> Any:
    """pydantic reads 1e4 as a float, but not as a whole number."""
    return float(value) if isinstance(value, str) and "e" in value[1:-1].lower() else value


def _text_or_mapping(value: Any) -> str:
    return "<mapping>" if isinstance(value, dict | BaseModel) else "<text>"


Name = Annotated[str, Field(min_length=1, max_length=100)]
Address = Annotated[str, Field(pattern="^https?://")]
Chance = Annotated[float, Field(ge=0, le=1)]
Runs = Annotated[int, Field(ge=1, le=10_000), BeforeValidator(_as_number)]
Share = Annotated[float, Field(gt=0, le=1000)]
Seconds = Annotated[float, Field(gt=0, le=10**6)]
Evaluations = Annotated[int, Field(ge=1, le=10**15), BeforeValidator(_as_number)]
Variant = Annotated[
    str,
    AfterValidator(lambda name: one_of("variant", name, VARIANTS)),
    Field(json_schema_extra={"enum": list(VARIANTS)}),
]
Plain, Mapped, EITHER = Tag("<text>"), Tag("<mapping>"), Discriminator(_text_or_mapping)


class Keys(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True
    )

    @model_validator(mode="before")
    @classmethod
    def _fill_empty_keys(cls, given: Any) -> Any:
        """A key with nothing after its colon is an empty list, or an empty mapping."""
        if not isinstance(given, dict):
            return given
        filled = dict(given)
        for key, field in cls.model_fields.items():
            if key in given and given[key] is None:
                if isinstance(field.default, list):
                    filled[key] = []
                elif isinstance(field.default, dict | Keys):
                    filled[key] = {}
        return filled


class PerOperation(Keys):
    per_operation: Seconds


class PerJob(Keys):
    per_job: Evaluations


class Effort(Keys):
    """How many runs, and the budget of each. What is left out comes from the level above."""

    runs: Runs | None = None
    budget: Share | None = None
    seconds: (
        Annotated[Annotated[Seconds, Plain] | Annotated[PerOperation, Mapped], EITHER] | None
    ) = None
    evaluations: (
        Annotated[Annotated[Evaluations, Plain] | Annotated[PerJob, Mapped], EITHER] | None
    ) = None

    @model_validator(mode="after")
    def _one_budget(self) -> "Effort":
        given = [key for key in ("budget", "seconds", "evaluations") if getattr(self, key)]
        if len(given) > 1:
            raise ValueError(f"give one kind of budget, not {' and '.join(given)}")
        return self


class EffortOn(Effort):
    instances: list[str]


# The options for reading a shop's file. The variant is a key of the whole study.
_SHOP_KEYS: Any = {
    each.name: (each.type, None) for each in fields(ShopOptions) if each.name != "variant"
}
_ShopKeys: Any = create_model("ShopKeys", __base__=Keys, **_SHOP_KEYS)


class InstanceKeys(_ShopKeys):
    """A file with the options for reading it, a function that returns a problem, or both."""

    file: str | None = None
    python: str | None = None
    name: Name | None = None
    column: dict[ColumnRole, str] = Field(default={})
    version: str | None = None
    watch: list[str] = Field(default=[])

    @model_validator(mode="after")
    def _one_source(self) -> "InstanceKeys":
        if not self.file and not self.python:
            raise ValueError("give `file`, `python` or both")
        if self.python and self.options:
            raise ValueError(f"a function reads its file itself, so remove `{min(self.options)}`")
        return self

    @property
    def options(self) -> dict[str, Any]:
        return self.model_dump(
            exclude={"file", "python", "name", "version", "watch"}, exclude_defaults=True
        )


class AlgorithmKeys(Effort):
    name: Name | None = None
    algorithm: str | None = None
    instances: list[str] | None = None
    exceptions: list[EffortOn] = []
    calibrate: dict[str, list[Any]] = {}
    equal_effort: bool = False
    # The parameters of our algorithms.
    aggregation: str | None = None
    q: Chance | None = None
    pm: Chance | None = None
    generators: str | None = None
    crossover: str | None = None
    perturbation: str | None = None
    population: int | None = None
    neighbours: int | None = None
    replacements: int | None = None
    alpha: Chance | None = None
    initial: Annotated[str, Field(min_length=1)] | None = None
    # A user's own algorithm.
    python: str | None = None
    command: str | None = None
    version: str | None = None
    watch: list[str] = []
    params: dict[str, Any] = {}
    timeout: Seconds | None = None


class FolderKeys(Keys):
    """The fronts that another program made."""

    name: Name
    folder: str
    files: Annotated[str, Field(pattern="^[^/]")] | None = None
    equal_effort: bool = False
    decimal: DecimalMark | None = None
    objectives: list[str] | None = None
    ignore: list[str] = []
    sheet: str | None = None
    maximise: list[str] | str = []

    @property
    def options(self) -> dict[str, Any]:
        others = {"name", "folder", "files", "equal_effort"}
        return self.model_dump(exclude=others, exclude_defaults=True)


class Sources(Keys):
    instances: Address = _TAILLARD
    seconds: Annotated[float, Field(gt=0, le=3600)] = 10


InstanceEntry = Annotated[Annotated[str, Plain] | Annotated[InstanceKeys, Mapped], EITHER]
AlgorithmEntry = Annotated[Annotated[str, Plain] | Annotated[AlgorithmKeys, Mapped], EITHER]


class CalibrationKeys(Effort):
    """Where the settings of an entry with `calibrate` are tried, and with what effort."""

    instances: list[InstanceEntry] = []
    exceptions: list[EffortOn] = []


class StudyConfig(Effort):
    study: str
    name: Name | None = None
    store: Annotated[str, Field(min_length=1)] = "results/store"
    seed: Annotated[int, Field(ge=0, le=10**12), BeforeValidator(_as_number)] = 1
    instances: list[InstanceEntry] = []
    objectives: list[str] = ["makespan", "flowtime"]
    variant: Variant = "standard"
    runs: Runs = 20
    exceptions: list[EffortOn] = []
    algorithms: list[AlgorithmEntry] = []
    fronts: list[FolderKeys] = []
    calibration: CalibrationKeys = CalibrationKeys()
    reference_point: Annotated[float, Field(ge=1, le=1000)] = 1.01
    scales: Annotated[str, Field(min_length=1)] | None = None
    control: Name | None = None
    figures: Annotated[int, Field(ge=0)] = 20
    sources: Sources = Sources()

    @property
    def vouched(self) -> list[str]:
        """The names of the entries whose effort the user declares equal to the study's."""
        entries = [keys for keys in self.algorithms if not isinstance(keys, str)]
        names = [keys.name or keys.algorithm or "moeadep" for keys in entries if keys.equal_effort]
        return names + [keys.name for keys in self.fronts if keys.equal_effort]
