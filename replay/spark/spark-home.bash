# Sourced by the scripts beside it. Builds the module, and gives them Spark's launcher and a scratch directory.
# With SPARK_HOME set, that installation is used in place of the jars that Maven fetches.

module=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
scratch=$(mktemp -d)
daemons=()

clean_up() {
    local status=$?
    if ((status)); then tail -n 30 "$scratch"/*.log >&2; fi
    kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$scratch"
}
trap clean_up EXIT

(cd "$module/../.." && mvn -B -Dquick -DskipTests -Pspark-home -pl replay/spark -am package) >"$scratch/build.log" 2>&1
"${JAVA_HOME:+$JAVA_HOME/bin/}jar" -cf "$scratch/jobs.jar" -C "$module/target/test-classes" io
towline_jars=("$module"/target/towline-spark-*-all.jar)

export SPARK_HOME=${SPARK_HOME:-$module/target/spark-home} SPARK_SCALA_VERSION=2.13
export SPARK_CONF_DIR=$scratch SPARK_LOCAL_DIRS=$scratch SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1

# Replaces the shell with one of Spark's programs. Its launcher prints a two-byte mark, then words that end in NUL.
spark_class() {
    local words=() word
    while IFS= read -r -d '' word; do words+=("$word"); done < <(
        "${JAVA_HOME:+$JAVA_HOME/bin/}java" -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main "$@" | tail -c +3
    )
    cd "$scratch" && exec "${words[@]}"
}

# Takes a class of the tests, options for spark-submit, --, and the job's arguments.
submit() {
    local class=$1 options=()
    while shift && [ "$1" != -- ]; do options+=("$1"); done
    (spark_class org.apache.spark.deploy.SparkSubmit --class "io.towline.spark.$class" --jars "${towline_jars[0]}" \
        --conf spark.sql.extensions=io.towline.spark.TowlineExtensions --conf spark.ui.enabled=false \
        "${options[@]}" "$scratch/jobs.jar" "${@:2}") 2>"$scratch/driver.log"
}
