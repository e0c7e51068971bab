rule report:
    """Build results/report/index.html from the committed figures, tables and notebooks. It runs nothing else."""
    input:
        figures=sorted(Path("figures").glob("*/*/*")),
        tables=sorted(Path("data/tables").glob("*/*/*")),
        notebooks=sorted(Path("notebooks").glob("[!.]*/*.ipynb")),
        contents="data/published/index.csv",
        settings=sorted(Path("config").rglob("*.yaml")),
        code=[*ANALYSIS_CODE, *sorted(PACKAGE.glob("report/templates/*"))],
    output:
        directory("results/report"),
    log:
        "results/report.log",
    localrule: True
    conda:
        ENVIRONMENT
    message:
        "Writing the report"
    script:
        "../scripts/report.py"


# A study ends in its report, whose inputs are not there when the workflow starts.
use rule report as final_report with:
    input:
        "results/full/published",
    output:
        touch("results/full/reported"),
    localrule: True


use rule report as reduced_report with:
    input:
        lambda wildcards: executed_notebooks(wildcards.reduced),
    output:
        directory("results/{reduced}/report"),
    log:
        "results/{reduced}/logs/report.log",
    localrule: True


rule article:
    """Write docs/article.pdf, the findings and the README's headline from the committed tables and figures."""
    log:
        "results/article.log",
    localrule: True
    conda:
        ENVIRONMENT
    message:
        "Writing docs/article.pdf and the pages that quote its numbers"
    script:
        "../scripts/article.py"
