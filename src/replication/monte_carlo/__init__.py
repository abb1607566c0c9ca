"""The paper's data-generating process, and the batched estimators that its experiments run on it."""
