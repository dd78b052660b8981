package sys

import (
	"io/fs"
	"syscall"
	"time"
)

// The terminal's ioctl requests.
const getSettings, setSettings, countWaiting = syscall.TCGETS, syscall.TCSETS, syscall.TIOCINQ

// detailsOf gives the last change of status as the time of creation, as stat has no other.
func detailsOf(info fs.FileInfo) details {
	stat, ok := info.Sys().(*syscall.Stat_t)
	if !ok {
		return basicDetails(info)
	}
	return details{time.Unix(stat.Ctim.Unix()), time.Unix(stat.Atim.Unix()), int(stat.Uid), int(stat.Gid)}
}
