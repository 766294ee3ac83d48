/** A channel. Each has its own course. The local page and the terminal share the `rehearsal` platform. */
export interface Place {
  readonly platform: "discord" | "slack" | "rehearsal";
  /** The Discord server or Slack workspace; empty in a Discord direct message. */
  readonly server: string;
  readonly channel: string;
}
