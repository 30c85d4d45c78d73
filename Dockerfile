# This image has not been built or run yet. docs/operating.md says how to use it.
FROM golang:1.26 AS build
# Fonts for names in other scripts. --build-arg FONTS= leaves them out.
ARG FONTS="fonts-noto-core fonts-wqy-microhei"
RUN mkdir -p /usr/share/fonts /out/usr/share \
 && apt-get update && apt-get install -y --no-install-recommends $FONTS \
 && cp -rL /usr/share/fonts /out/usr/share/
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG VERSION=
RUN CGO_ENABLED=0 go build -trimpath \
      -ldflags "-s -w -X werewolf/cmd/werewolf/internal/server.release=$VERSION" \
      -o /out/usr/local/bin/werewolf ./cmd/werewolf \
 && install -D -m 644 /etc/ssl/certs/ca-certificates.crt /out/etc/ssl/certs/ca-certificates.crt \
 && install -d -m 1777 /out/tmp \
 && install -d -m 700 -o 65532 -g 65532 /out/data

FROM scratch
COPY --from=build /out/ /
USER 65532:65532
WORKDIR /data
VOLUME /data
ENV PATH=/usr/local/bin WEREWOLF_HTTP_LISTEN=0.0.0.0:8080
EXPOSE 8080
ENTRYPOINT ["werewolf"]
CMD ["serve"]
