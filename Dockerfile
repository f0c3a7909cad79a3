ARG BASE=debian:12-slim

FROM $BASE AS build
COPY . /src
RUN /src/scripts/package deb

FROM $BASE
COPY --from=build /src/build/fvslab_*.deb /tmp/
RUN apt-get update && apt-get install -y --no-install-recommends gnuplot-nox /tmp/fvslab_*.deb \
    && rm -rf /var/lib/apt/lists/* /tmp/fvslab_*.deb \
    && useradd --create-home fvslab && install -d -o fvslab -g fvslab /results
USER fvslab
ENV FVSLAB_DATA=/results/data
WORKDIR /results
VOLUME /results
ENTRYPOINT ["fvslab"]
CMD ["run", "tang2017-table4", "--out", "tang2017-table4"]
