"""The study file, and the steps that run one."""
