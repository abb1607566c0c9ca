# yaml-language-server: $schema=../../workflow/schemas/study.schema.json
# Ramey and Zubairy (2018), Journal of Political Economy 126(2), with military news as the instrument.
version: 1
title: "Spending multipliers in good times and in bad: Ramey and Zubairy (2018)"
data: ../../data/raw/ramey_zubairy.csv
series:
  spending: {formula: ngov / pgdp / rgdp_pott6}
  output: {formula: rgdp / rgdp_pott6}
  news: {formula: news / lag(rgdp_pott6 * pgdp)}
  slack: {formula: unemp >= 6.5}
variables: [spending, output]
start: 1889Q1
lags: 4
target: spending
direct: news
projections: {state: slack, hac_lags: auto}
multipliers: {shock: spending, response: output, kind: cumulative}
horizon: 20
labels: {spending: Government spending, output: Output, slack: Slack}
shock_labels: {spending: government spending}
units: {spending: Share of potential output, output: Share of potential output}
