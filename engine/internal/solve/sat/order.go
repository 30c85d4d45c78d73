package sat

// order is a heap of variables, with those in the latest conflicts on top.
type order struct {
	queue    []int
	position []int // by variable; -1 if it is not queued
	activity []float64
	step     float64
}

// declare adds the next variable. There is no variable 0.
func (o *order) declare() {
	o.position, o.activity = append(o.position, -1), append(o.activity, 0)
	if v := len(o.position) - 1; v > 0 {
		o.insert(v)
	}
}

func (o *order) insert(v int) {
	if o.position[v] < 0 {
		o.position[v] = len(o.queue)
		o.queue = append(o.queue, v)
		o.siftUp(o.position[v])
	}
}

func (o *order) pop() int {
	v, last := o.queue[0], len(o.queue)-1
	o.swap(0, last)
	o.queue, o.position[v] = o.queue[:last], -1
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && o.before(child+1, child) {
			child++
		}
		if !o.before(child, i) {
			break
		}
		o.swap(i, child)
	}
	return v
}

func (o *order) bump(v int) {
	o.activity[v] += o.step
	if o.position[v] >= 0 {
		o.siftUp(o.position[v])
	}
}

// decay makes later bumps count for more.
func (o *order) decay() {
	const ceiling = 1e100
	o.step /= 0.95
	if o.step > ceiling {
		for v := range o.activity {
			o.activity[v] /= ceiling
		}
		o.step /= ceiling
	}
}

func (o *order) siftUp(i int) {
	for ; i > 0 && o.before(i, (i-1)/2); i = (i - 1) / 2 {
		o.swap(i, (i-1)/2)
	}
}

func (o *order) before(i, j int) bool {
	a, b := o.queue[i], o.queue[j]
	return o.activity[a] > o.activity[b] || o.activity[a] == o.activity[b] && a < b
}

func (o *order) swap(i, j int) {
	o.queue[i], o.queue[j] = o.queue[j], o.queue[i]
	o.position[o.queue[i]], o.position[o.queue[j]] = i, j
}
