from support.sources import SPOT_PRICES

EXPERIMENTS = ["optimisers", "tuning", "pretests", "coverage"]
SENSITIVITY_TABLES = [*EXPERIMENTS, *STUDIES]


def variant_options(wildcards):
    options = {
        "optimisers": {"settings": CONFIG.sensitivity.optimiser_settings},
        "tuning": CONFIG.sensitivity.model_dump(include={"block_lengths", "draw_multiples"}),
        "pretests": {},
        "coverage": {"draws": CONFIG.sensitivity.coverage_draws},
    }
    return json.dumps(options[wildcards.experiment])


def variant_chunks(wildcards):
    simulations = getattr(CONFIG.sensitivity.simulations, wildcards.experiment)
    return chunk_files(f"results/sensitivity/simulations/{wildcards.experiment}", simulations, CONFIG.chunks)


def spot_prices_for_oil(wildcards):
    return PLAN.required([SPOT_PRICES]) if wildcards.study == "oil" else []


def varied_study(wildcards):
    return json.dumps(PLAN.studies[PLAN.as_in_the_paper(wildcards.study)].settings_for("vary"))


def sensitivity_tables(wildcards):
    studies = PLAN.within_reach(STUDIES, [SPOT_PRICES])
    studies = [name for name in studies if name != "oil" or SPOT_PRICES in PLAN.reachable_files()]
    return [f"results/sensitivity/{name}.csv" for name in [*EXPERIMENTS, *studies]]
