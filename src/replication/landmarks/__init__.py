"""The landmark studies: their numbers, and their gallery in the docs."""
