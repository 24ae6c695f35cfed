# Untested: this file has never been built with a Docker engine.
#   docker build -t fcpbot .
#   docker run --env-file .env -p 3000:3000 -v fcpbot:/app/data fcpbot

FROM node:24-bookworm-slim
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --omit=dev --ignore-scripts && npm cache clean --force
COPY . .
RUN node scripts/ready.js --omit=dev && install -d -o node -g node data
USER node
ENV NODE_ENV=production HOST=0.0.0.0
VOLUME /app/data
EXPOSE 3000
ENTRYPOINT ["node", "dist/cli/main.js"]
CMD ["serve"]
