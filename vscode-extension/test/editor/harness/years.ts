/** Made-up datasets of many hours, in each layout. Their data is the same in all three. */

type Layout = "inline" | "block" | "daily";

function series(values: string[], layout: Layout, margin: string): string {
  if (layout === "inline") return ` [${values.join(", ")}]`;
  if (layout === "block") return values.map((value) => `\n${margin}- ${value}`).join("");
  const days = Array.from({ length: values.length / 24 }, (_, day) => values.slice(day * 24, day * 24 + 24));
  return ` [\n${days.map((day) => margin + day.join(", ")).join(",\n")}]`;
}

export function hourly(layout: Layout, days: number, towns = 1): string {
  const hours = Array.from({ length: days * 24 }, (_, hour) => hour);
  const times = hours.map((hour) => `"${new Date(Date.UTC(2030, 0, 1, hour)).toISOString().replace(".000", "")}"`);
  const demand = hours.map((hour) => `-${100 + (hour % 24)}`);
  const balances = Array.from(
    { length: towns },
    (_, town) =>
      `  - name: town${town}\n    flow_scaling_method: use_profile_directly\n` +
      `    flow_profile:${series(demand, layout, "      ")}\n    penalty_upward: 1000\n`,
  );
  const head = `id: 1\ntimeline:${series(times, layout, "  ")}\ncurrency: EUR\nreference_year: "2025"\n`;
  return `${head}balance:\n${balances.join("")}`;
}
