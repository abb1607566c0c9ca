rule data:
    """Download and check every pinned file."""
    input:
        all_pinned_files,


rule report:
    """Published against ours, with every exhibit."""
    input:
        "results/report.html",


rule docs:
    """Bring docs/results up to date."""
    input:
        "results/report.html",
        "docs/results/README.md",


# Each exhibit and each study is a target too, such as figure2 or oil.
for target, files in NAMED_TARGETS.items():

    rule:
        name:
            target
        input:
            files,
