"""Seeded systems that are near their limits, as the plain data of a dataset."""

import random
from datetime import datetime, timedelta

PERIODS = ["y2030", "y2040"]
BUILDABLE = {"investment_method": "no_limits", "discount_rate": 5, "payback_time": 20}


class _Maker:
    def __init__(self, seed, is_lossless, is_priced):
        self.chance, self.is_lossless, self.is_priced = random.Random(seed), is_lossless, is_priced
        # From 96 steps on, the search splits by the time of day.
        self.steps = self.chance.choice([1, 3, 6, 12, 30, 100])
        self.periods = PERIODS[: self.chance.randint(1, 2)]

    def sometimes(self, share):
        return self.chance.random() < share

    def series(self, least, most):
        return [round(self.chance.uniform(least, most), 2) for _ in range(self.steps)]

    def count(self):
        if len(self.periods) > 1 and self.sometimes(0.3):
            return {"period": self.periods, "value": [self.chance.randint(0, 3) for _ in self.periods]}
        return self.chance.choice([0, 1, 1, 1, 1, 2, 2, 3])

    def availability(self):
        return self.chance.choice([{}, {}, {"availability": 90}, {"availability": self.series(40, 100)}])

    def efficiency(self):
        return 100 if self.is_lossless else self.chance.choice([100, 97, 80])

    def balance(self, name):
        node = {"name": name} | ({"penalty_upward": 5000} if self.is_priced else {})
        if self.sometimes(0.15):
            annual = 8760 * self.chance.randint(5, 30)
            scaling = {"flow_scaling_method": "scale_to_annual", "flow_annual": annual}
            return node | scaling | {"flow_profile": self.series(-1, -0.4)}
        if self.sometimes(0.75):
            profile = self.series(-30, 10) if self.sometimes(0.2) else self.series(-30, -10)
            return node | {"flow_profile": [-20, *profile[1:]]}
        return node

    def plant(self, name, bus):
        unit = {"name": name, "efficiency": 100, "units_existing": self.count()} | self.availability()
        port = {"name": f"{name}.{bus}", "source": name, "sink": bus} | self.availability()
        if self.sometimes(0.95):
            port["capacity"] = self.chance.randint(20, 90)
            port |= {"profile_limit_upper": self.series(0.2, 1)} if self.sometimes(0.4) else {}
        return (unit | BUILDABLE, port | {"investment_cost": 900}) if self.sometimes(0.04) else (unit, port)

    def link(self, name, ends):
        link = {"name": name, "node_A": ends[0], "node_B": ends[1], "efficiency": self.efficiency()}
        link |= {"links_existing": self.count()} | self.availability()
        return link | ({"capacity": self.chance.randint(8, 60)} if self.sometimes(0.92) else {})

    def dataset(self):
        chance = self.chance
        stamps = [f"{datetime(2030, 1, 1) + timedelta(hours=step):%Y-%m-%dT%H:%M:%SZ}" for step in range(self.steps)]
        buses = [f"n{index}" for index in range(chance.randint(2, 7))]
        plants = [self.plant(f"u{index}", chance.choice(buses)) for index in range(len(buses) + 1)]
        tanks = [] if self.is_lossless else [f"s{index}" for index in range(chance.randint(0, 2))]
        joined = [(bus, chance.choice(buses[:index])) for index, bus in enumerate(buses) if index]
        joined += [chance.sample(buses, 2) for _ in range(chance.randint(0, 4))]
        joined += [(tank, chance.choice(buses)) for tank in tanks]
        solve = {"name": "run", "periods_realise_operations": chance.choice([self.periods, self.periods[-1:]])}
        if self.steps > 3 and self.sometimes(0.4):
            windows = [(0, 1), (chance.randint(1, self.steps - 2), 2)]
            solve["start_time_durations"] = [{"start_time": stamps[at], "duration": f"PT{n}H"} for at, n in windows]
        return {
            "id": 1,
            "timeline": stamps,
            "currency": "EUR",
            "reference_year": 2025,
            "balance": [self.balance(bus) for bus in buses],
            "storage": [{"name": name, "storage_capacity": 50, "storages_existing": 1} for name in tanks],
            "unit": [unit for unit, _ in plants],
            "unit_to_node": [port for _, port in plants],
            "link": [self.link(f"l{index}", ends) for index, ends in enumerate(joined)],
            "period": [{"name": name, "years_represented": 10} for name in self.periods],
            "solve_pattern": [solve],
            "system": [{"name": "study", "solve_order": ["run"]}],
        }


def random_system(seed, is_lossless=False, is_priced=False):
    """A lossless one has no storage either, since the check does not count a storage's energy."""
    return _Maker(seed, is_lossless, is_priced).dataset()
