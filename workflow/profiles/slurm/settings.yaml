# A cluster runs many short jobs sooner than a few long ones. Results do not depend on this.
chunks: 16
