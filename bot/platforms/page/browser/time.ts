/** Such as "Tue 8 Sep, 09:00", in the course's zone if there is one. */
export function timeText(at: number, zone: string | undefined): string {
  const parts = { weekday: "short", day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" } as const;
  try {
    return new Date(at).toLocaleString("en-GB", { ...parts, timeZone: zone });
  } catch {
    // A browser knows no zone such as UTC+2.
    return new Date(at).toLocaleString("en-GB", { ...parts, timeZoneName: "short" });
  }
}
