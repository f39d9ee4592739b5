import { serveAlarm } from "./alarm";

serveAlarm(self);
