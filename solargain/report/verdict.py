"""The answer in plain words, and the warnings that go with it. The page and the terminal both use it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from solargain.report.words import DIFFERENCE, NOTHING, Words
from solargain.study.cautions import most_unmet, put_at_risk, stressed, worse_condensation
from solargain.study.details.advice import NOTABLE_HOURS, Advice, hours_won
from solargain.study.results import OptionResult, Study
from solargain.windows.risks import ABSORPTANCE_LIMIT


@dataclass(frozen=True)
class Risk:
    kind: Literal["stress", "doubt", "condensation", "capacity"]
    option: OptionResult
    detail: str


def option_name(study: Study, advice: Advice, option: OptionResult, say: Words) -> str:
    if option is study.options[0]:
        return say("verdict.baseline")
    if option is study.options[-1] and advice.finding in ("mix", "no_mix"):
        taken = any(other.name == say("verdict.best_mix") for other in study.options[:-1])
        return option.name if taken else say("verdict.best_mix")
    return option.name


def payback_text(option: OptionResult, say: Words) -> str:
    """Without a cost there is no payback to state, unless the option saves nothing at any price."""
    appraisal = option.account.appraisal
    if appraisal.annual_saving is None or (appraisal.installed_cost is None and appraisal.annual_saving > 0):
        return NOTHING
    return say.payback(appraisal.simple_payback_years)


def life_text(option: OptionResult, say: Words) -> str:
    """Empty without a cost, and a range for a mix whose parts differ."""
    shortest, longest = option.account.appraisal.shortest_life_years, option.account.appraisal.life_years
    return say.between(say.years(shortest), say.years(longest)) if shortest and longest else ""


def answer(study: Study, advice: Advice, say: Words) -> tuple[str, list[str]]:
    """The headline, and the sentences under it."""

    def name(option: OptionResult) -> str:
        return option_name(study, advice, option, say)

    lead, finding = advice.lead, advice.finding
    if lead is None:
        return say("verdict.no_options"), [say("verdict.no_options_why")]
    if finding in ("comfort", "unconditioned", "no_prices"):
        why = [] if finding == "comfort" else [say(f"verdict.{finding}_why")]
        if advice.most_comfort is None:
            return say("verdict.no_comfort"), why
        return say("verdict.comfort", option=name(lead)), [_comfort_won(study, lead, say), *why]
    sentences = _money(study, advice, lead, name, say)
    if (lost := -hours_won(study, lead)) >= NOTABLE_HOURS:
        sentences.append(say("verdict.comfort_lost", hours=say.hours(lost, DIFFERENCE)))
    uncosted = [name(option) for option in study.options[1:] if option.account.appraisal.npv is None]
    if advice.most_comfort is None:
        if finding == "none_pays" and len(study.options) > 2:
            sentences.append(say("verdict.no_comfort_either"))
    elif advice.most_comfort is not lead or finding == "none_pays":
        if len(study.options) > 2:
            best = advice.most_comfort
            sentences.append(say("verdict.also_comfort" if best is lead else "verdict.most_comfort", option=name(best)))
        sentences.append(_comfort_won(study, advice.most_comfort, say))
    if uncosted and finding not in ("no_costs", "no_mix"):
        sentences.append(say("verdict.not_ranked", options=say.listed(uncosted)))
    if finding == "none_pays" and len(study.options) == 2:
        return say("verdict.does_not_pay", option=name(lead)), sentences
    if finding in ("pays", "mix") and put_at_risk(study.options[0].rooms, lead.rooms):
        return say(f"verdict.{finding}_if_safe", option=name(lead)), sentences
    return say(f"verdict.{finding}", option=name(lead)), sentences


def _comfort_won(study: Study, option: OptionResult, say: Words) -> str:
    hours = say.hours(hours_won(study, option), DIFFERENCE)
    return say("verdict.won_in_rooms" if len(option.rooms) > 1 else "verdict.won", hours=hours)


def _money(
    study: Study, advice: Advice, lead: OptionResult, name: Callable[[OptionResult], str], say: Words
) -> list[str]:
    appraisal, period = lead.account.appraisal, say.years(study.scenario.economics.finance.years)
    saving, value = appraisal.annual_saving or 0.0, appraisal.npv or 0.0
    facts = {"saving": say.money(abs(saving)), "value": say.money(abs(value)), "period": period}
    sentences = []
    if advice.finding == "no_mix":
        return [say("verdict.no_mix_why")]
    if advice.finding == "none_pays" and len(study.options) > 2:
        sentences.append(say("verdict.closest", option=name(lead)))
    if advice.finding == "no_costs":
        sentences.append(say("verdict.saves_most" if len(study.options) > 2 else "verdict.only", option=name(lead)))
    if saving < 0:
        sentences.append(say("verdict.raises_bills", **facts))
    elif saving == 0:
        sentences.append(say("verdict.same_bills"))
    elif appraisal.npv is None:
        sentences.append(say("verdict.saves", **facts))
    elif appraisal.simple_payback_years is None:
        sentences.append(say("verdict.never", **facts))
    else:
        sentences.append(say("verdict.gains" if value > 0 else "verdict.loses", **facts))
    if value <= 0 and appraisal.pays_within_life and appraisal.life_years:
        sentences.append(say("verdict.pays_later", life=say.years(appraisal.life_years)))
    elif value <= 0 and appraisal.break_even_cost is not None:
        each = say.per_area(appraisal.break_even_cost_per_area)
        sentences.append(say("verdict.break_even", cost=say.money(appraisal.break_even_cost), each=each))
    return sentences


def risks_of(study: Study, option: OptionResult, say: Words) -> list[Risk]:
    before, after = study.options[0].rooms, option.rooms
    risks = []
    at_risk = put_at_risk(before, after)
    if windows := at_risk or stressed(before, after):
        share = say.percent(max(window.breakage.absorptance for window in windows))
        risks.append(Risk("stress" if at_risk else "doubt", option, say("risk.absorbs", share=share)))
    if hours := worse_condensation(before, after):
        rise = say("risk.rises", before=say.number(hours[0]), after=say.hours(hours[1]))
        risks.append(Risk("condensation", option, rise))
    if room := most_unmet(after):
        missed = say.hours(room.unmet_heating_hours + room.unmet_cooling_hours)
        risks.append(Risk("capacity", option, say("risk.misses", room=room.room.name, hours=missed)))
    return risks


def risk_warnings(study: Study, advice: Advice, say: Words) -> list[tuple[str, str]]:
    """A title and a text for each kind of risk, naming the options that carry it, the leading one first."""
    options = sorted(study.options, key=lambda option: (option is not advice.lead, option not in advice.featured))
    risks = [risk for option in options for risk in risks_of(study, option, say)]
    warnings = []
    for kind in ("stress", "doubt", "condensation", "capacity"):
        named = [f"{option_name(study, advice, r.option, say)} ({r.detail})" for r in risks if r.kind == kind]
        if named:
            text = say(f"risk.{kind}_text", options=say.listed(named), limit=say.percent(ABSORPTANCE_LIMIT))
            warnings.append((say(f"risk.{kind}"), text))
    return warnings
