import { keepOffline } from "../offline/register.ts";
import "./studio.ts";

keepOffline();
