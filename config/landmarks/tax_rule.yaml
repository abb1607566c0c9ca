# yaml-language-server: $schema=../../workflow/schemas/study.schema.json
# An illustration of the indirect approach, on the data of Caldara and Kamps (2017).
version: 1
title: A tax rule, where the direct proxy is too weak
data: ../../data/raw/caldara_kamps.mat
series:
  tax: {formula: 100 * TAX_S}
  spending: {formula: 100 * G_S}
  output: {formula: 100 * GDP_S}
  inflation: {formula: 100 * CPI_PIQ4}
  rate: {formula: 100 * TB3MS}
variables: [tax, spending, output, inflation, rate]
lags: 4
target: tax
indirect:
  proxies: DTFP_UTIL
  restrict: tax responds only to output on impact
direct: TAXNARRATIVE
recursive: [spending, output, tax, inflation, rate]
robustness: true
size: -1
horizon: 20
multipliers: {shock: tax, response: output, share: 0.1822, cut: true}
labels: {tax: Tax revenue, spending: Government spending, output: Output, inflation: Inflation, rate: Treasury bill rate}
shock_labels: {tax: tax}
units: {tax: Percent, spending: Percent, output: Percent, inflation: Percentage points, rate: Percentage points}
