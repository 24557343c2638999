import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the page work under any sub-path.
  base: "./",
  worker: { format: "es" },
  build: { chunkSizeWarningLimit: 1000 },
  preview: { host: "localhost" },
});
