/** What each adapter needs in order to connect. */

export interface DiscordSettings {
  readonly token: string;
  readonly apiUrl: string;
  readonly shardId: number;
  readonly shardCount: number;
}

export interface SlackSettings {
  readonly botToken: string;
  readonly appToken: string;
  readonly apiUrl: string;
}
