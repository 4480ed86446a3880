FROM debian:12-slim AS build
WORKDIR /src
# The packages come first, so that a change to the source does not install them again.
COPY scripts/install-packages scripts/
COPY scripts/packages scripts/packages
RUN scripts/install-packages build web
COPY . .
RUN DESTDIR=/image scripts/install

FROM debian:12-slim
COPY scripts/install-packages /setup/
COPY scripts/packages/runtime.txt /setup/packages/
RUN /setup/install-packages runtime && rm -rf /setup /var/lib/apt/lists/*
COPY --from=build /image/ /
RUN useradd --uid 10001 --no-create-home --shell /usr/sbin/nologin haven && \
    install --directory --owner haven --group haven /data

USER haven
WORKDIR /data
VOLUME /data
# This address is not loopback, so havend also wants --token-file or --no-auth.
ENV HAVEN_LISTEN=0.0.0.0:8080 HAVEN_DB=/data/haven.db
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=5s --start-period=10s \
    CMD curl --fail --silent "http://127.0.0.1:${HAVEN_LISTEN##*:}/healthz"
ENTRYPOINT ["havend"]
