"""The sections of the audit's report. Each computes the answer and tables of its template."""
