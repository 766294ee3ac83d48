/** The tables as the latest migration leaves them. Times are milliseconds since 1970, and flags are 0 or 1. */
export interface Tables {
  format: { version: number };
  claims: { key: string; token: string; expires_at: number };
  controls: { id: string; owner: string | null; data: string; expires_at: number | null };
  states: { owner: string; channel: string; name: string; data: string; version: number; expires_at: number };
}
