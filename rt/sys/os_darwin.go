package sys

import (
	"io/fs"
	"syscall"
	"time"
)

// The terminal's ioctl requests. The last is FIONREAD.
const getSettings, setSettings, countWaiting = syscall.TIOCGETA, syscall.TIOCSETA, 0x4004667F

func detailsOf(info fs.FileInfo) details {
	stat, ok := info.Sys().(*syscall.Stat_t)
	if !ok {
		return basicDetails(info)
	}
	return details{time.Unix(stat.Birthtimespec.Unix()), time.Unix(stat.Atimespec.Unix()), int(stat.Uid), int(stat.Gid)}
}
