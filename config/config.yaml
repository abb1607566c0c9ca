# yaml-language-server: $schema=../workflow/schemas/config.schema.json
# Every key is described in config/README.md. Override one with: ./replicate --config draws=9999
seed: 0
simulations: 20000
chunks: 2
draws: 1999
redraws: 1000
screen_threshold: 3.84

offline: false
require_data: false
download: {timeout: 60, attempts: 4, wait: 1}
housing_starts: fred_md
fred_vintage: "2019-10-31"

coverage:
  simulations: {main: 2000, further: 500, verdict: 500, assumptions: 1000, projections: 1000, comparisons: 300}
  chunk: 250

sensitivity:
  simulations: {optimisers: 2000, tuning: 5000, pretests: 10000, coverage: 2000}
  coverage_draws: 999
  block_lengths: [4]
  draw_multiples: [0.6, 1.5, 2, 4]
  # Each entry stands for every combination of its lists.
  optimisers:
    - {method: bfgs, start: [truth], cap: [10, 20, 30, 40, 60, 400], weights: [white, draws]}
    - {method: bfgs, start: [estimate], cap: [40], weights: [white, draws]}
    - {method: bfgs, start: [truth], cap: [40], weights: [identity]}
    - {method: nelder_mead, start: [truth], cap: [200, 400, 800], weights: [white, draws]}
    # The first combination is what the authors' later code does.
    - {method: fminunc, start: [estimate, truth], cap: [400], weights: [blocks], signs: [normalised, free]}
