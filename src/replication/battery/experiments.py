"""Which designs each experiment runs on. The workflow plans from this, so it imports nothing."""

DESIGNS = ("paper", "monetary", "oil", "fiscal", "uncertainty", "taxes", "oil_news")
# First simulated after the bands were settled, and never used to change them.
HELD_OUT = ("labour", "consumption")
EXPERIMENTS = {
    "main": (*DESIGNS, *HELD_OUT),
    "further": ("monetary", "fiscal", "uncertainty"),
    "verdict": (*DESIGNS, *HELD_OUT),
    "assumptions": DESIGNS,
}
