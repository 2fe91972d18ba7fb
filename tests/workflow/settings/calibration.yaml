mortality: { to: Pub-2010, changes: calibration }
improvement_ends: { to: 2030, changes: calibration }
refund_interest: { to: 0, changes: calibration }
payment_time: { to: 0.5, changes: calibration }
