/** Discord's gateway: sessions that can be resumed, each for one shard. */
import type { WebSocket } from "ws";

export const BOT_ID = "900000000000000001";
export const TOKEN = "discord-stand-in-token";

interface Session {
  readonly id: string;
  readonly shard: readonly [number, number];
  socket: WebSocket;
  sequence: number;
  /** The latest events, for a resume. */
  readonly recent: { readonly s: number }[];
}

export class Gateway {
  readonly sessions = new Set<Session>();
  readonly intents: number[] = [];
  resumes = 0;
  /** How many logins are left today. One more, and Discord resets the token. */
  logins = 1000;
  resetAfterMs = 60_000;

  constructor(private readonly url: () => string) {}

  welcome(socket: WebSocket): void {
    socket.send(JSON.stringify({ op: 10, d: { heartbeat_interval: 41_250 } }));
    socket.on("message", (raw) => {
      const { op, d } = JSON.parse(String(raw));
      if (op === 1) socket.send(JSON.stringify({ op: 11 }));
      else if (d.token !== TOKEN) socket.close(4004);
      else if (op === 2 && this.logins-- <= 0) socket.close(4004);
      else if (op === 2) this.identify(socket, d);
      else if (op === 6) this.resume(socket, d);
    });
  }

  /** To each session of the server's shard. Direct messages go to shard 0. */
  dispatch(server: string | undefined, type: string, data: object): void {
    for (const session of this.sessions) {
      const [shard, count] = session.shard;
      if (Number((BigInt(server ?? 0) >> 22n) % BigInt(count)) === shard) send(session, type, data);
    }
  }

  private identify(socket: WebSocket, { shard, intents }: { shard: [number, number]; intents: number }): void {
    this.intents.push(intents);
    const session = { id: `session-${this.intents.length}`, shard, socket, sequence: 0, recent: [] };
    this.sessions.add(session);
    send(session, "READY", {
      v: 10,
      user: { id: BOT_ID, username: "binest", discriminator: "0", bot: true },
      application: { id: BOT_ID, flags: 0 },
      guilds: [],
      session_id: session.id,
      resume_gateway_url: this.url(),
    });
  }

  private resume(socket: WebSocket, { session_id, seq }: { session_id: string; seq: number }): void {
    const session = [...this.sessions].find(({ id }) => id === session_id);
    if (!session) {
      socket.send(JSON.stringify({ op: 9, d: false }));
      return;
    }
    this.resumes++;
    session.socket = socket;
    for (const event of session.recent) if (event.s > seq) socket.send(JSON.stringify(event));
    send(session, "RESUMED", {});
  }
}

function send(session: Session, t: string, d: object): void {
  const event = { op: 0, t, s: ++session.sequence, d };
  if (session.recent.push(event) > 100) session.recent.shift();
  if (session.socket.readyState === session.socket.OPEN) session.socket.send(JSON.stringify(event));
}
