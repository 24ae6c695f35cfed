# Untested: this file has never been built with a Docker engine.
#   docker build -t fcpbot .
#   docker run --env-file .env -p 3000:3000 -v fcpbot:/app/data fcpbot

# The full image has the compiler that better-sqlite3 needs when it finds no prebuilt binary.
FROM node:22-bookworm AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts && npm rebuild better-sqlite3
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json /app/app.yml ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
RUN install -d -o node -g node data
USER node
ENV NODE_ENV=production HOST=0.0.0.0
VOLUME /app/data
EXPOSE 3000
ENTRYPOINT ["node", "dist/cli/main.js"]
CMD ["serve"]
