"""The report of the main job: the answer first, then the evidence for the model behind it."""

from __future__ import annotations

import numpy as np

from ...algorithms.drought import DroughtAnalysis
from ...algorithms.simulation import Fidelity, Simulation
from ..report import Report
from .regional import model_sections
from .regional_drought import drought_sections
from .simulation import simulation_sections


def risk_report(report: Report, simulation: Simulation, fidelity: Fidelity, found: DroughtAnalysis) -> None:
    report.finding("Droughts dated from the year 0001 are simulated. Only those called past droughts took place.")
    if np.any(simulation.change):
        report.finding(
            "These results are for a changed climate, judged against today's thresholds. The return periods of past "
            "droughts say how often such droughts would come in that climate."
        )
    drought_sections(report, found)
    simulation_sections(report, simulation, fidelity)
    model_sections(report, simulation.model)
