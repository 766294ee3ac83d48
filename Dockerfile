# docs/operations.md says how to build and run this.
FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN npm ci && rm .npmrc && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
COPY --from=build /app /app
RUN ln -s /app/dist/bot/cli/main.js /usr/local/bin/binest \
  && install -d -o node -g node /data
# The SQLite file is made in the working folder, so that is the volume.
WORKDIR /data
VOLUME /data
USER node
ENV NODE_ENV=production PORT=3000 HEALTH_HOST=0.0.0.0 MALLOC_ARENA_MAX=2
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/health`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["binest"]
CMD ["start"]
