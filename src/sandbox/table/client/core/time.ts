import { game } from "./game";
import { Hooks } from "./hooks";

/** `game.time`. The time is a world setting, so an advance reads it and then takes a round trip. */
export class GameTime {
  readonly calendar = { days: { hoursPerDay: 24, minutesPerHour: 60, secondsPerMinute: 60 } };

  register(): void {
    const onChange = (time: number, options: { delta?: number }, userId: string): void =>
      void Hooks.callAll("updateWorldTime", time, options.delta, options, userId);
    game.settings.register("core", "time", { scope: "world", type: Number, default: 0, onChange });
  }

  get worldTime(): number {
    return game.settings.get("core", "time");
  }

  /** Here every year has 365 days. `day` is that of the year, from 0. */
  get components(): Record<"day" | "hour" | "minute" | "second", number> {
    const part = (seconds: number, count: number): number =>
      ((Math.floor(this.worldTime / seconds) % count) + count) % count;
    return { day: part(86_400, 365), hour: part(3600, 24), minute: part(60, 60), second: part(1, 60) };
  }

  advance(delta: number): Promise<number> {
    return game.settings.set("core", "time", this.worldTime + delta, { delta });
  }
}
