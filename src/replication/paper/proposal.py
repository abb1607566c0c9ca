"""What the paper proposes and why, for a reader who knows SVARs but has not read it."""

SOURCE = (
    "This is a replication of Angelini, Cavaliere and Fanelli, “An identification and testing strategy for proxy-SVARs "
    "with weak proxies” (October 2023 version). The authors' code is not public, so we worked from the paper's text."
)
# Each paragraph's opening sentence, and the rest of it.
PROPOSAL = {
    "The problem is that many proxies are weak.": (
        "A proxy-SVAR identifies a structural shock with an external instrument, or proxy, for that shock. This is the "
        "direct approach. If the proxy is barely correlated with the shock, the usual confidence bands are not valid. "
        "Sets that are robust to a weak proxy exist, but they can be very wide. With several shocks, they also need "
        "further restrictions."
    ),
    "The paper's remedy is to instrument the other shocks.": (
        "Strong proxies often exist for the shocks that are not of interest. They identify the equation of the shock "
        "that we want, just as a shift in demand traces out a supply curve. That equation's residual is the shock, and "
        "its responses follow, with standard inference. This is the indirect approach."
    ),
    "It also proposes a pre-test of a proxy's strength.": (
        "Choosing proxies by their first-stage F distorts the inference that follows. The paper instead tests whether "
        "a few bootstrap draws of the shock's estimated impacts are normal, as they should be if the proxy is strong. "
        "A rejection signals a weak proxy. In large samples the outcome is independent of the estimates, so acting on "
        "it does no harm."
    ),
    "Its evidence is a simulation and three applications.": (
        "The simulation measures how often the pre-test rejects (Table 1), and how often the bands cover the truth "
        "(Figure 1). The applications are to oil supply (Figure 2), to uncertainty (Figure 3), and to US fiscal "
        "multipliers (Table S1 and Figure S1)."
    ),
}
