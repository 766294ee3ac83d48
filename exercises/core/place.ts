/** A channel. Each has its own course. The local page and the terminal share the `rehearsal` platform. */
export interface Place {
  readonly platform: "discord" | "slack" | "rehearsal";
  /** The Discord server or Slack workspace; empty in a Discord direct message. */
  readonly server: string;
  readonly channel: string;
}

/** Outside any server in Discord, and in a D… channel in Slack. No course lives there. */
export function isDirect({ platform, server, channel }: Place): boolean {
  return platform === "discord" ? server === "" : platform === "slack" && channel.startsWith("D");
}
