/** A winter week in which two towns behind weak lines are short whenever the wind drops. All figures are invented. */
const HOURS = Array.from({ length: 7 * 24 }, (_, hour) => hour);

function series(value: (hour: number) => string | number): string {
  const days = HOURS.filter((hour) => hour % 24 === 0).map((start) => HOURS.slice(start, start + 24).map(value));
  return `[\n${days.map((day) => `      ${day.join(", ")}`).join(",\n")}]`;
}

function demand(peak: number): string {
  const bump = (hour: number, at: number, width: number) => Math.exp(-((((hour % 24) - at) / width) ** 2));
  const weekday = (hour: number) => (hour < 5 * 24 ? 1 : 0.85);
  return series(
    (hour) => -Math.round(peak * weekday(hour) * (0.55 + 0.33 * bump(hour, 9, 3.5) + 0.45 * bump(hour, 18, 3.5))),
  );
}

const wind = series((hour) => (0.42 + 0.36 * Math.cos(hour / 24) + 0.05 * Math.sin(hour / 3.7)).toFixed(2));
const stamp = (hour: number) => `"${new Date(Date.UTC(2030, 0, 14, hour)).toISOString().slice(0, 19)}Z"`;

const town = (name: string, peak: number) => `
  - name: ${name}
    penalty_upward: 4000
    flow_scaling_method: use_profile_directly
    flow_profile: ${demand(peak)}`;

const port = (source: string, sink: string, more = "") => `
  - name: ${source}.${sink}
    source: ${source}
    sink: ${sink}${more}`;

const link = (name: string, first: string, second: string, capacity: number) => `
  - name: ${name}
    node_A: ${first}
    node_B: ${second}
    capacity: ${capacity}
    links_existing: 1`;

export const SHORT_WEEK = `id: 1
timeline: ${series(stamp)}
currency: EUR
reference_year: "2025"
balance:${town("fjordby", 95)}${town("nesvik", 55)}${town("capital", 420)}${town("midland", 130)}
commodity:
  - name: gas
    commodity_type: fuel
unit:
  - name: ccgt
    efficiency: 58
    units_existing: 2
  - name: wind
    units_existing: 25
node_to_unit:${port("gas", "ccgt")}
unit_to_node:${port("ccgt", "capital", "\n    capacity: 400")}${port("wind", "nesvik", `\n    capacity: 4\n    profile_limit_upper: ${wind}`)}
link:${link("trunk", "capital", "midland", 300)}${link("pass_line", "midland", "fjordby", 45)}${link("sea_cable", "capital", "nesvik", 35)}${link("coast_line", "fjordby", "nesvik", 120)}
`;
