# yaml-language-server: $schema=../../workflow/schemas/study.schema.json
# An illustration of the indirect approach: cold weather shifts demand, which reveals the supply shock.
version: 1
title: Natural gas supply, identified by the weather
data: [../../data/raw/eia_outlook.csv, ../../data/raw/fred_md.csv]
series:
  production: {formula: 100 * log(NGPRPUS)}
  consumption: {formula: 100 * log(NGTCPUS)}
  price: {formula: 100 * log(NGHHUUS / CPIAUCSL)}
  cold: {column: ZWHDPUS, transform: anomaly}
variables: [production, consumption, price]
start: 2000M1
end: 2019M9
lags: 6
deterministic: trend
seasonal: true
target: production
indirect:
  proxies: cold
  restrict: production does not respond to consumption on impact
recursive: true
robustness: true
size: -1
horizon: 24
labels: {production: Gas production, consumption: Gas consumption, price: Real gas price}
shock_labels: {production: gas supply}
units: {production: Percent, consumption: Percent, price: Percent}
