#!/bin/sh
# A system monitor that lays itself out on any module. Usage: monitor.sh [UPDATES]
set -eu
updates=${1:--1}
height=$(lcdctl info --json | sed 's/.*"height":\([0-9]*\).*/\1/')
history=0 busy=0 total=0

# Sets cpu to the percentage that was busy since the last call.
measure_cpu() {
	read -r _ user nice system idle wait irq soft _ </proc/stat
	now_busy=$((user + nice + system + irq + soft))
	now_total=$((now_busy + idle + wait))
	cpu=$((100 * (now_busy - busy) / (now_total - total + 1)))
	busy=$now_busy total=$now_total
	history=$(echo "$history $cpu" | awk '{ for (i = NF > 60 ? NF - 59 : 1; i <= NF; i++) printf "%s ", $i }')
}

draw() {
	memory=$(awk '/^MemTotal/ { all = $2 } /^MemAvailable/ { print int(100 - 100 * $2 / all) }' /proc/meminfo)
	disk=$(df --output=pcent / | tail -n 1)
	rows=$((height >= 64 ? 8 : 4))
	echo "layer main --ttl 10s --stale"
	echo "text '$(uname -n)' --row 1/$rows --reverse --no-wrap"
	echo "text $(date +%R) --row 1/$rows --column 4/4 --reverse --align right"
	if [ "$rows" = 8 ]; then
		echo "chart $history --label CPU --unit % --max 100 --row 2-6/8 --margin 2"
	else
		echo "bar $cpu --label CPU --row 2/4"
	fi
	echo "bar $memory --label RAM --row $((rows - 1))/$rows"
	echo "bar $disk --label Disk --row $rows/$rows"
	echo commit
}

while :; do
	measure_cpu
	draw
	updates=$((updates - 1))
	[ "$updates" -ne 0 ] || break
	sleep 1
done | lcdctl batch
