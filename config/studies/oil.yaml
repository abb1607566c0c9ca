# yaml-language-server: $schema=../../workflow/schemas/study.schema.json
# Section 7.1 of the paper, and Figure 2.
version: 1
title: Oil supply shock
data:
  - ../../data/prepared/oil.csv
  - ../../data/raw/brent_futures.csv
series:
  # World steel output stands in for Ravazzolo and Vespignani's index, of which no public copy was found.
  steel: {column: steel_output, transform: [log, seasonal, diff]}
  brent: {column: Price, aggregate: last, transform: [log, diff]}
variables: [prod, rea, rpo]
lags: 24
end: 2004M9
target: prod
direct:
  proxies: kilian
  # The paper counts the initial values in T.
  pretest_draws: 19
indirect:
  proxies: [steel, brent]
  test:
    vertical supply curve:
      - prod does not respond to rea on impact
      - prod does not respond to rpo on impact
horizon: 20
level: [0.68, 0.95]
cumulative: prod
pretest: {test: dh_beta, also: [dh_theta, dh_unit, combined, curvature]}
labels: {prod: Oil production, rea: Real economic activity, rpo: Real price of oil}
units: {prod: Percent, rea: Index points, rpo: Percent}
