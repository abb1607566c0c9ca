"""Reading, fetching and transforming time series."""
