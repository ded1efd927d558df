# The HTTP service. See docs/service.md.
FROM node:22-slim AS build
WORKDIR /source
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-slim
WORKDIR /app
COPY --from=build /source/package.json /source/LICENSE /source/NOTICE ./
COPY --from=build /source/node_modules node_modules
COPY --from=build /source/dist dist
COPY --from=build /source/fonts fonts
COPY --from=build /source/stylesheets stylesheets
USER node
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:3000/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
# With no shell in between, SIGTERM reaches the service. A container's loopback cannot be reached from outside it.
ENTRYPOINT ["node", "dist/html2pdf.js", "serve", "--host", "0.0.0.0"]
