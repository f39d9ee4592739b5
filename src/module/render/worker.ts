import { serveDrawing } from "./serve";

serveDrawing(self);
