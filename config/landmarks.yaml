# For docs/landmarks.md: each study's published numbers, with their keys in results/landmarks.csv, and its findings.
# The studies with findings are also those on which the target `assumptions` runs its tests.
gertler_karadi:
  about: >-
    Gertler and Karadi ask what a monetary tightening does to output and to the cost of credit. Their proxy is the
    surprise in federal funds futures around the Federal Reserve's announcements. We show a shock that raises the
    one-year rate by a quarter of a percentage point. The authors plot a shock of one standard deviation, so their figure
    differs from ours in scale.
  published:
    - {what: First-stage F, value: "21.55", keys: {study: gertler_karadi, quantity: f}}
    - {what: Robust F (HC0), value: "17.64", keys: {study: gertler_karadi, quantity: f_hc0}}
  findings:
    - {what: Industrial production falls, shock: gs1, variable: logip, side: below}
    - {what: The excess bond premium rises, shock: gs1, variable: ebp, side: above}

mertens_ravn:
  about: >-
    Mertens and Ravn estimate the effects of cutting the average personal and corporate income tax rates by one
    percentage point. They have a narrative proxy for each tax. The two proxies are correlated, so the authors separate
    the shocks by ordering the two rates. We put the corporate rate first. With the personal rate first, the effects of
    the personal cut are somewhat smaller.
  published:
    - what: Output after a personal tax cut, on impact (%)
      value: "1.4"
      keys: {study: mertens_ravn_ACITR_first, quantity: response_to_cut, shock: APITR, horizon: 0}
    - what: Output after a personal tax cut, at the peak (%)
      value: "1.8"
      keys: {study: mertens_ravn_ACITR_first, quantity: peak_response_to_cut, shock: APITR}
    - what: Output after a corporate tax cut, on impact (%)
      value: "0.4"
      keys: {study: mertens_ravn_ACITR_first, quantity: response_to_cut, shock: ACITR, horizon: 0}
    - what: Output after a corporate tax cut, at the peak (%)
      value: "0.6"
      keys: {study: mertens_ravn_ACITR_first, quantity: peak_response_to_cut, shock: ACITR}
  findings:
    - {what: A personal tax cut raises output, shock: APITR, variable: RGDP, side: above}
    - {what: A corporate tax cut raises output, shock: ACITR, variable: RGDP, side: above}

kaenzig:
  about: >-
    Känzig studies news that the supply of oil will be lower. His proxy is the surprise in oil futures around OPEC's
    announcements. We show a shock that raises the real price of oil by 10% on impact, as he does.
  published:
    - {what: First-stage F, value: "22.67", keys: {study: kaenzig, quantity: f}}
    - {what: Robust F (HC1), value: "10.55", keys: {study: kaenzig, quantity: f_hc1}}
  findings:
    - {what: Oil production falls, shock: POIL, variable: OILPROD, side: below}
    - {what: Oil inventories rise, shock: POIL, variable: OILSTOCKS, side: above}
    - {what: World industrial production falls, shock: POIL, variable: WORLDIP, side: below}
    - {what: US industrial production falls, shock: POIL, variable: IP, side: below}
    - {what: US consumer prices rise, shock: POIL, variable: CPI, side: above}

ramey_zubairy:
  about: >-
    Ramey and Zubairy ask whether government spending raises output by more when the economy has slack. They use US data from
    1889, and their proxy is news of future military spending. There is slack if the unemployment rate was at least 6.5% in
    the quarter before the shock. They estimate the cumulative multiplier, which is the sum of output's responses over the
    sum of spending's, by local projections.
  # These were read from a public replication, not from the article.
  published:
    - what: Linear, over two years
      value: "0.66"
      keys: {study: ramey_zubairy, quantity: multiplier_linear, horizon: 7}
    - {what: Its HAC error, value: "0.067", keys: {study: ramey_zubairy, quantity: multiplier_linear_se, horizon: 7}}
    - what: Linear, over four years
      value: "0.71"
      keys: {study: ramey_zubairy, quantity: multiplier_linear, horizon: 15}
    - {what: Its HAC error, value: "0.044", keys: {study: ramey_zubairy, quantity: multiplier_linear_se, horizon: 15}}
    - what: Slack, over two years
      value: "0.60"
      keys: {study: ramey_zubairy, quantity: multiplier_slack, horizon: 7}
    - {what: Its HAC error, value: "0.095", keys: {study: ramey_zubairy, quantity: multiplier_slack_se, horizon: 7}}
    - what: Slack, over four years
      value: "0.68"
      keys: {study: ramey_zubairy, quantity: multiplier_slack, horizon: 15}
    - {what: Its HAC error, value: "0.052", keys: {study: ramey_zubairy, quantity: multiplier_slack_se, horizon: 15}}
    - what: No slack, over two years
      value: "0.59"
      keys: {study: ramey_zubairy, quantity: multiplier_no_slack, horizon: 7}
    - {what: Its HAC error, value: "0.091", keys: {study: ramey_zubairy, quantity: multiplier_no_slack_se, horizon: 7}}
    - what: No slack, over four years
      value: "0.67"
      keys: {study: ramey_zubairy, quantity: multiplier_no_slack, horizon: 15}
    - {what: Its HAC error, value: "0.121", keys: {study: ramey_zubairy, quantity: multiplier_no_slack_se, horizon: 15}}
