"""Which rows and notes each table for a paper gets. Laying them out is the job of `present.tables`."""

from proxysvar.results.paper_tables.comparisons import comparison_table
from proxysvar.results.paper_tables.one_study import results_table

__all__ = ["comparison_table", "results_table"]
