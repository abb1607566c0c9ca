from proxysvar.storage.files import sha256
from support.code import library_tables
from support.plan import refuse_prefix

# These need neither the pre-tests nor the labels. The regimes have a rule of their own, and coverage is on request.
ESTIMATED_TABLES = ["irf", "multipliers", "joint_ar", "elasticities", "variance", "shocks", "history"]
FURTHER_TABLES = [name for name in library_tables() if name not in (*ESTIMATED_TABLES, "regimes", "coverage")]


def settings_for(step):
    """The part of the study's file that this step uses, so that a change to another part does not rerun it."""
    return lambda wildcards: json.dumps(PLAN.studies[wildcards.study].settings_for(step))


def study_tables(names):
    return [f"results/studies/{{study}}/{name}.csv" for name in names]


def study_memory(wildcards, attempt):
    """Megabytes: the libraries, and a few copies of the draws' coefficients and responses."""
    study = PLAN.studies[wildcards.study].study
    lags = study.lags if isinstance(study.lags, int) else study.max_lags
    numbers = study.draws * len(study.variables) ** 2 * (lags + study.horizon)
    return growing(JOB_MB + numbers * 24 // 10**6)(wildcards, attempt)


def rendering_priority(wildcards):
    """The run ends with the report, which has one core. A study that it does not wait for is left for another."""
    return 0 if wildcards.study in STUDIES else -1


def data_files(wildcards):
    refuse_prefix(rules.prepare.output.data)
    return PLAN.study_inputs(wildcards.study)


def data_folder(wildcards):
    return str(PLAN.studies[wildcards.study].folder)


def own_checksums(wildcards):
    """Snakemake would miss a user's file that is replaced by an older one."""
    return " ".join(map(sha256, PLAN.sources.own_files(PLAN.studies[wildcards.study])))


def step_files(study, *steps):
    has_regimes = PLAN.studies[study].study.regimes is not None
    files = [
        f"{step}.json" if step == "pretests" else f"{step}.zip" for step in steps if step != "regimes" or has_regimes
    ]
    return [f"results/studies/{study}/steps/{file}" for file in files]


def all_steps(wildcards):
    return step_files(wildcards.study, "data", "fits", "draws", "estimates", "pretests", "regimes")


def regime_table(wildcards):
    return [f"results/studies/{wildcards.study}/regimes.csv"] if PLAN.studies[wildcards.study].study.regimes else []
