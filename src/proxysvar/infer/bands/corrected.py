"""The recommended bands: bias-corrected, and robust to weak proxies. `infer.corrected` makes them."""

from proxysvar.infer.bands.evidence import Band
from proxysvar.infer.corrected.assembly import pointwise_band, whole_path_band

CORRECTED = Band("corrected", "corrected band", pointwise_band)
CORRECTED_PATH = Band("corrected_path", "corrected band for the whole path", whole_path_band, whole_path=True)
