// dist/keep-offline.js, for pages that have no script of their own.

import { keepOffline } from "./register.ts";

keepOffline();
