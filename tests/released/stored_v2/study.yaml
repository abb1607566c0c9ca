# Release 23614a5 made results.psvar from this file, by: proxysvar run study.yaml --coverage 3 --out .
version: 1
title: What version 2 of a stored result added
simulated: true
data: {file: ../stored_v1/data.csv, date: date}
series:
  c: {column: level, transform: [log]}
variables: [a, b, c]
lags: 1
target: a
direct: za
indirect: [zb, zc]
horizon: 2
level: [0.68, 0.9]
size: -0.5
cumulative: c
multipliers: {shock: a, response: c, share: 0.5}
draws: 39
seed: 3
pretest: {redraws: 2}
assumptions: true
