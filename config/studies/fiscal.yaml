# yaml-language-server: $schema=../../workflow/schemas/study.schema.json
# Section S.9 of the supplement, Table S1 and Figure S1.
version: 1
title: US fiscal multipliers
data: ../../data/prepared/fiscal.csv
series:
  tax: {column: TAX, transform: detrend}
  spending: {column: G, transform: detrend}
  output: {column: GDP, transform: detrend}
  rate: {column: TB3MS, minus: CPI_PIQ4}
  tax_share: {column: TAX, minus: GDP, transform: exp}
  spending_share: {column: G, minus: GDP, transform: exp}
variables: [tax, spending, output, rate]
lags: 4
target: [tax, spending]
direct:
  proxies: [TAXNARRATIVE, PDVMILY]
  relevance: diagonal
  weights: gaussian
indirect:
  proxies: [DTFP_UTIL, RESID08]
  start: 1969Q1
  restrict: spending does not respond to output within the quarter
horizon: 40
level: 0.68
multipliers:
  - {shock: spending, response: output, share: spending_share, grid: [0, 3]}
  - {shock: tax, response: output, share: tax_share, cut: true, grid: [0, 6]}
pretest: {test: dh_beta, also: [dh_unit, combined, curvature]}
labels: {tax: Tax revenue, spending: Government spending, output: Output, rate: Real interest rate}
units: {tax: In logs, spending: In logs, output: In logs, rate: As a fraction}
shock_labels: {tax: tax, spending: spending}
