# yaml-language-server: $schema=../../workflow/schemas/study.schema.json
# Section 7.2 of the paper, and Figure 3.
version: 1
title: Financial and macroeconomic uncertainty shocks
data: ../../data/prepared/uncertainty.csv
series:
  housing: {column: HOUST, transform: [log, diff]}
variables: [financial, macro, growth]
lags: 4
# With four initial values, this leaves the paper's 88 residuals from 2008M1.
start: 2007M9
end: 2015M4
target: [financial, macro]
indirect:
  proxies: housing
  dynamics: 4
  restrict: financial does not respond to the macro shock on impact
horizon: 40
level: 0.9
normalize: sd
pretest: {test: dh_beta, also: [dh_unit, combined, curvature]}
# The benchmark of Angelini, Bacchiocchi, Caggiano and Fanelli (2019).
regimes:
  variables: [macro, growth, financial]
  start: 1960M8
  ends: [1984M3, 2007M12]
  free:
    - "* 0 0; * * 0; 0 0 *"
    - "* 0 *; * * 0; 0 0 *"
    - "0 0 *; * * *; 0 0 *"
labels: {financial: Financial uncertainty, macro: Macroeconomic uncertainty, growth: Industrial production growth}
units: {financial: Index points, macro: Index points, growth: Percentage points}
