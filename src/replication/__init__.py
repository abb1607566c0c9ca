"""The replication: the paper's exhibits and audit, the landmark studies and the simulations. It is not in the wheel."""
