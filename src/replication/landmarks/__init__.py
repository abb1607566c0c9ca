"""The gallery: four landmark studies, and two illustrations of the indirect approach."""
