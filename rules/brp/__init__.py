"""Basic Roleplaying: Universal Game Engine."""

from rules.brp import advancement, checks, creation, display, fatigue, gear, health, opposed, recovery, skills
from rules.brp.sheet import ROUND, TURN, BrpRules, BrpSheet
from rules.system import System, lacks

BRP: System[BrpSheet, BrpRules] = System(
    key="brp",
    title="Basic Roleplaying",
    sheet_type=BrpSheet,
    rules_type=BrpRules,
    time_units={"round": ROUND, "turn": TURN},
    example=creation.EXAMPLE,
    gear=gear.GEAR,
    enter=creation.enter,
    guide=creation.random,
    random=creation.random,
    edit=creation.edit,
    pools=display.pools,
    conditions=display.conditions,
    state=display.state,
    pages=display.pages,
    traits=lambda sheet, rules: skills.traits(sheet),
    offers={
        "difficulty": lambda sheet, rules: checks.DIFFICULTIES,
        "damage kind": lambda sheet, rules: health.DAMAGE_KINDS,
        "wound": lambda sheet, rules: health.wound_labels(sheet),
        "fatigue pool": lambda sheet, rules: fatigue.POOLS,
        "activity": lambda sheet, rules: fatigue.ACTIVITIES,
        "kind": lambda sheet, rules: recovery.KINDS,
        "xp roll method": lambda sheet, rules: advancement.METHODS,
        "gm award pool": lambda sheet, rules: skills.ratings(sheet),
    },
    check=checks.check,
    odds=checks.odds,
    damage=health.damage,
    heal=health.heal,
    fatigue=fatigue.tire,
    rest=recovery.rest,
    cast=lacks("Roll a BRP power with /check, and pay for it with /fatigue pool:PP."),
    contest=opposed.contest,
    award=advancement.award,
    xp_show=advancement.show,
    xp_roll=advancement.experience_rolls,
    xp_spend=advancement.place_tick,
    xp_train=lacks("BRP skills improve by use: a successful /check earns a tick, and /xp roll turns it into points."),
    steps={"first aid": health.first_aid, "medicine": health.medicine},
)
